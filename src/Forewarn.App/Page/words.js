// How numbers and dates are written. A month is always named, so no date can be read in two ways.

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const whole = (number) => Math.round(number).toLocaleString("en");

export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

export const amount = (number) => (number < 10 ? String(Number(number.toFixed(1))) : whole(number));

export function chance(probability) {
  const percent = probability * 100;
  if (percent < 0.1) {
    return "<0.1%";
  }
  return percent > 99 ? ">99%" : `${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}

/** An ISO date as "3 Jan 2025". Times that are plain numbers stay as they are. */
export function day(time) {
  const parts = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d:\d\d))?/.exec(time);
  if (!parts) {
    return String(time ?? "");
  }
  const [, year, month, date, clock] = parts;
  return `${Number(date)}\u00a0${MONTHS[month - 1]}\u00a0${year}${clock ? ` ${clock}` : ""}`;
}

export const ROUTES = {
  recorded: "recorded movement",
  unrecorded: "likely movement, not on record",
  local: "local spread",
  unknown: "unknown route",
};
