"use strict";
// Adds sorting to every table, and search and paging to the long ones. Without it, all rows show.
const FIRST_ROWS = 20;
const MORE_ROWS = 100;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const fold = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const count = number => number.toLocaleString("en");

// Blanks come last in both directions.
function compareCells(a, b, sign) {
  if (!a.textContent || !b.textContent) return !a.textContent - !b.textContent;
  const difference = (a.dataset.order ?? a.textContent) - (b.dataset.order ?? b.textContent);
  return sign * (difference || collator.compare(a.textContent, b.textContent));
}

function enhance(listing) {
  const body = listing.querySelector("tbody");
  const search = listing.querySelector("input");
  const paging = listing.querySelector(".paging");
  const original = [...body.rows].map(row => ({
    row,
    id: fold(row.querySelector(".key")?.textContent ?? ""),
    text: fold([...row.cells].map(cell => cell.textContent).join("\n")),
  }));
  let sorted = original;
  let limit = search ? FIRST_ROWS : Infinity;

  function show() {
    const words = search ? fold(search.value).split(/\s+/).filter(Boolean) : [];
    const matches = sorted.filter(entry => words.every(word => entry.text.includes(word)));
    // A short id such as 12 matches many rows, and its own must be among those shown.
    const exact = matches.filter(entry => entry.id && entry.id === words.join(" "));
    const shown = new Set([...exact, ...matches.slice(0, limit)]);
    for (const entry of sorted) entry.row.hidden = !shown.has(entry);
    if (!paging) return;
    const noun = matches.length === 1 ? "row" : "rows";
    const rows = words.length > 0 ? `matching ${noun}` : noun;
    paging.firstElementChild.textContent = matches.length === 0
      ? `No match in the ${count(sorted.length)} rows held here.`
      : `Showing ${count(shown.size)} of ${count(matches.length)} ${rows}.`;
    for (const button of paging.querySelectorAll("button")) button.hidden = shown.size === matches.length;
  }

  const headers = [...listing.querySelectorAll("th")];
  headers.forEach((header, column) => {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...header.childNodes);
    header.append(button);
    button.addEventListener("click", () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headers.forEach(other => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      sorted = [...original].sort((a, b) => compareCells(a.row.cells[column], b.row.cells[column], sign));
      body.append(...sorted.map(entry => entry.row));
      show();
    });
  });

  if (listing.closest("#zones")) {
    // Teams work from the printed lists of the zones, so those hold every row.
    let onScreen;
    addEventListener("beforeprint", () => { onScreen = limit; limit = Infinity; show(); });
    addEventListener("afterprint", () => { limit = onScreen; show(); });
  }

  if (search) {
    search.parentElement.hidden = false;
    paging.hidden = false;
    search.addEventListener("input", () => { limit = FIRST_ROWS; show(); });
    paging.querySelector(".more").addEventListener("click", () => { limit += MORE_ROWS; show(); });
    paging.querySelector(".all").addEventListener("click", () => { limit = Infinity; show(); });
    show();
  }
}

document.querySelectorAll(".listing").forEach(enhance);
