# Lints the files that are named, and fails if any has a fault.
linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(120L))

# The package's files call each other's functions, which the linter has to know.
package <- attach(NULL, name = "forewarn")
invisible(lapply(list.files("packages/r/R", full.names = TRUE), sys.source, envir = package))

faults <- lapply(commandArgs(trailingOnly = TRUE), lintr::lint, linters = linters)
invisible(lapply(faults, print))
quit(status = as.integer(sum(lengths(faults)) > 0))
