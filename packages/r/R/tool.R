# Finds the tool and runs it.

run_tool <- function(command, contacts, options) {
  tool <- find_tool()
  if (!all(nzchar(names(options)))) {
    fail("Every further argument needs a name, such as `disease = \"fmd\"`.", "forewarn_input_error")
  }
  folder <- tempfile("forewarn-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  folder <- normalizePath(folder)

  options <- Filter(Negate(is.null), options)
  out <- path.expand(c(options[["out"]], file.path(folder, "results"))[1L])
  options[["out"]] <- out
  files <- if (!is.null(contacts)) file_of("contacts", contacts, folder)
  words <- unlist(Map(words_of, names(options), options, folder), use.names = FALSE)
  call_tool(tool, c(command, files, words, "--quiet"), folder)

  summary <- jsonlite::read_json(file.path(out, "summary.json"), simplifyVector = TRUE)
  if (is.null(summary[["tables"]])) {
    fail_without_tool(sprintf("The Forewarn tool at %s is older than this package.", tool))
  }
  summary$warnings <- reword(as.character(summary$warnings), folder)
  for (message in summary$warnings) {
    warning(warningCondition(message, class = "forewarn_warning"))
  }
  tables <- Map(
    function(name, types) read_table(file.path(out, paste0(name, ".csv")), types),
    names(summary$tables),
    summary$tables
  )
  structure(c(tables, list(summary = summary)), class = "forewarn_results")
}

call_tool <- function(tool, words, folder) {
  bad_input <- 2L
  printed <- file.path(folder, "printed.txt")
  status <- system2(tool, shQuote(words), stdout = FALSE, stderr = printed)
  if (status != 0L) {
    lines <- readLines(printed, encoding = "UTF-8", warn = FALSE)
    message <- if (length(lines) > 0L) cause_first(lines) else sprintf("The tool ended with code %d.", status)
    fail(reword(message, folder), if (status == bad_input) "forewarn_input_error")
  }
}

find_tool <- function() {
  named <- Sys.getenv("FOREWARN_TOOL")
  home <- Sys.getenv("USERPROFILE", Sys.getenv("HOME"))
  places <- if (nzchar(named)) named else c("forewarn", file.path(home, ".dotnet", "tools", "forewarn"))
  found <- Filter(nzchar, Sys.which(places))
  if (length(found) == 0L) {
    fail_without_tool(sprintf("The Forewarn tool was not found as %s.", paste(places, collapse = " or ")))
  }
  found[[1L]]
}

fail_without_tool <- function(cause) {
  lines <- c(
    paste(cause, "With the .NET 10 SDK, run this in a clone of Forewarn's repository:"),
    "  dotnet pack -c Release -p:CompileAhead=true",
    "  dotnet tool install --global Forewarn.Cli --source artifacts/packages",
    "If the tool is elsewhere, set the environment variable FOREWARN_TOOL to its path."
  )
  fail(paste(lines, collapse = "\n"), "forewarn_tool_error")
}
