# Turns R's values into the tool's files and words.

# A frame's file is named after its argument, so that the tool's messages name that.
file_of <- function(name, table, folder) {
  if (is.character(table) && length(table) == 1L) {
    return(normalizePath(table, mustWork = FALSE))
  }
  if (!is.data.frame(table)) {
    fail(sprintf("`%s` must be a data frame or a path, not %s.", name, class(table)[1L]), "forewarn_input_error")
  }

  # write.csv would spell the id 100000 as 1e+05, and mangle text that the locale lacks.
  flat <- Filter(function(column) !is.list(column) || inherits(column, "POSIXlt"), as.list(table))
  cells <- lapply(unname(flat), function(column) quoted(text_of(column)))
  lines <- c(paste(quoted(names(flat)), collapse = ","), do.call(paste, c(cells, sep = ",")))
  path <- file.path(folder, name)
  writeLines(lines, path, useBytes = TRUE)
  path
}

words_of <- function(name, value, folder) {
  if (name %in% c("format", "json", "quiet", "help")) {
    fail(sprintf("`%s` is set by the package, and cannot be given.", name), "forewarn_input_error")
  }
  flag <- paste0("--", chartr("_", "-", name))
  if (is.data.frame(value)) {
    return(c(flag, file_of(name, value, folder)))
  }
  if (anyNA(value)) {
    fail(sprintf("`%s` must not be NA.", name), "forewarn_input_error")
  }
  if (is.logical(value)) {
    return(switch_words(name, flag, isTRUE(value)))
  }

  texts <- text_of(value)
  if (name %in% c("candidates", "exclude", "focus") && length(texts) != 1L) {
    return(c(flag, file_of(name, data.frame(id = texts), folder)))
  }
  if (name %in% c("zones", "zone_days")) {
    texts <- paste(texts, collapse = ",")
  }
  as.vector(rbind(rep(flag, length(texts)), texts))
}

switch_words <- function(name, flag, is_on) {
  if (name == "isolate_cases") {
    return(c(flag, if (is_on) "yes" else "no"))
  }
  flag[is_on]
}

text_of <- function(values) {
  texts <- if (inherits(values, "POSIXt")) {
    sub("T00:00:00$", "", format(values, "%Y-%m-%dT%H:%M:%S"))
  } else if (inherits(values, "difftime")) {
    seconds <- as.numeric(values, units = "secs")
    ifelse(seconds %% 86400 == 0, paste0(text_of(seconds / 86400), "d"), paste0(text_of(seconds), "s"))
  } else if (is.double(values) && !is.object(values)) {
    ifelse(values == round(values), sprintf("%.0f", values), sprintf("%.15g", values))
  } else {
    as.character(values)
  }
  texts[is.na(values)] <- ""
  as_utf8(texts)
}

# In the C locale R knows no encoding for text beyond ASCII, and would spell out its bytes.
as_utf8 <- function(texts) {
  is_unmarked <- Encoding(texts) == "unknown" & validUTF8(texts)
  if (any(is_unmarked)) {
    Encoding(texts[is_unmarked]) <- "UTF-8"
  }
  enc2utf8(texts)
}

quoted <- function(texts) {
  ifelse(grepl("[\",\r\n]", texts), paste0("\"", gsub("\"", "\"\"", texts, fixed = TRUE), "\""), texts)
}
