# Lints the files that are named, and fails if any has a fault.
linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(120L))
faults <- lapply(commandArgs(trailingOnly = TRUE), lintr::lint, linters = linters)
invisible(lapply(faults, print))
quit(status = as.integer(sum(lengths(faults)) > 0))
