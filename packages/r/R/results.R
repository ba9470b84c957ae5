# Reads a folder of results.

read_table <- function(path, types) {
  table <- utils::read.csv(path, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  readers <- list(text = without_guards, whole = as.integer, number = as.numeric, date = as_dates)
  table[] <- Map(function(column, type) readers[[type]](column), table, types)
  table
}

# The tool puts an apostrophe before text that a spreadsheet would run as a formula.
without_guards <- function(texts) {
  gsub("((?:^|[;\t\r\n])[\\s\"]*)'(?=[-=+@\uff1d\uff0b\uff0d\uff20])", "\\1", texts, perl = TRUE)
}

# The tool takes times as written, so UTC here only keeps them from being shifted.
as_dates <- function(texts) {
  has_time <- grepl("T", texts, fixed = TRUE)
  if (!any(has_time)) {
    return(as.Date(texts, format = "%Y-%m-%d"))
  }
  as.POSIXct(ifelse(has_time, texts, paste0(texts, "T00:00:00")), format = "%Y-%m-%dT%H:%M:%OS", tz = "UTC")
}

print.forewarn_results <- function(x, ...) {
  cat(sprintf("Results of %s\n", x$summary$command))
  for (name in names(x$summary$tables)) {
    cat(sprintf("  $%s: %d rows\n", name, nrow(x[[name]])))
  }
  cat("  $summary\n")
  invisible(x)
}
