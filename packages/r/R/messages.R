# The tool's errors and warnings as R's own.

fail <- function(message, class = NULL) {
  stop(errorCondition(message, class = c(class, "forewarn_error")))
}

# Names arguments in place of the tool's options, and of the files that stood for frames.
reword <- function(messages, folder) {
  for (separator in c("/", "\\")) {
    messages <- gsub(paste0(folder, separator), "", messages, fixed = TRUE)
  }
  flags <- gregexpr("(?<![\\w'-])--(?!help\\b)[a-z]+(-[a-z]+)*", messages, perl = TRUE)
  regmatches(messages, flags) <- lapply(regmatches(messages, flags), function(found) {
    sprintf("`%s`", chartr("-", "_", substring(found, 3L)))
  })
  messages
}

# The tool prints how it read the data, and then the error.
cause_first <- function(lines) {
  is_cause <- cumsum(startsWith(lines, "error: ")) > 0L
  paste(c(sub("^error: ", "", lines[is_cause]), lines[!is_cause]), collapse = "\n")
}
