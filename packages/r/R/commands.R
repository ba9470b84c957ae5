# One function for each command. Any further option of the tool is an argument, with underscores for hyphens.

investigate <- function(contacts = NULL, cases = NULL, attributes = NULL, ...) {
  run_tool("investigate", contacts, list(cases = cases, attributes = attributes, ...))
}

plan <- function(contacts = NULL, cases = NULL, attributes = NULL, ..., visits_per_day) {
  run_tool("plan", contacts, list(cases = cases, attributes = attributes, visits_per_day = visits_per_day, ...))
}

compare <- function(contacts = NULL, cases = NULL, attributes = NULL, ..., policies = NULL) {
  run_tool("compare", contacts, list(cases = cases, attributes = attributes, policies = policies, ...))
}

assess <- function(contacts, index_case, ...) {
  run_tool("assess", contacts, list(index_case = index_case, ...))
}

trace <- function(contacts, index_case = NULL, ...) {
  run_tool("trace", contacts, list(index_case = index_case, ...))
}

sentinels <- function(contacts, count = NULL, within = NULL, ...) {
  run_tool("sentinels", contacts, list(count = count, within = within, ...))
}
