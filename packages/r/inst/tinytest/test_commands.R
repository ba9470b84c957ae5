if (!nzchar(Sys.getenv("FOREWARN_TOOL"))) {
  exit_file("FOREWARN_TOOL does not name the tool.")
}

ids <- c("007", "010", "=A1", "\u00c5, \"b\"", "0042")
day <- 0:119
moves <- data.frame(source = ids[day %% 4 + 1], target = factor(ids[day %% 4 + 2]), date = as.Date("2024-01-01") + day)
cases <- data.frame(node = "010", date = as.Date("2024-04-28"))

# Ids stay text, and dates are dates.
out <- tempfile()
traced <- trace(moves, "007", from = moves$date[5], to = moves$date[8], out = out)
expect_identical(traced$chains$node, ids[-1])
expect_equal(traced$chains$time, moves$date[5:8])
expect_identical(traced$chains$distance, 1:4)
expect_true(file.exists(file.path(out, "report.html")))
expect_stdout(print(traced), "chains: 4 rows")

# Whole ids lose no digit, and times of day are kept as written.
times <- as.POSIXct(c("2024-01-01 09:30", "2024-01-02 00:00"), tz = "Pacific/Auckland")
chains <- trace(data.frame(source = c(1e5, 2), target = c(2, 3), time = times), 1e5)$chains
expect_identical(chains$index_case, c("100000", "100000"))
expect_identical(format(chains$time), format(times))

risk <- suppressWarnings(assess(moves, "=A1", window = as.difftime(20, units = "days"), method = "replay"))$risk
expect_true(setequal(risk$node[!is.na(risk$steps)], ids[4:5]))

chosen <- suppressWarnings(sentinels(moves, 2, "7d", candidates = c("007", "0042")))$sentinels
expect_true(setequal(chosen$node, c("007", "0042")))

planned <- suppressWarnings(plan(moves, cases, visits_per_day = 1, today = "2024-04-29", effort = 0.1))
expect_equal(planned$visits$date[1], as.Date("2024-04-30"))

policies <- data.frame(policy = "stop", standstill = "7d")
compared <- suppressWarnings(compare(moves, cases, policies = policies, effort = 0.1, isolate_cases = FALSE))
expect_identical(compared$policies$policy, c("current", "stop"))

# Messages name the arguments.
expect_warning(trace(moves, "007", exclude = c("0042", "nobody")), "^'exclude' names 1 id", class = "forewarn_warning")
expect_error(sentinels(moves, 9), "^`count` 9 asks for more sentinels", class = "forewarn_input_error")
expect_error(trace(moves, "007", weight = "animals"), "'contacts'", class = "forewarn_input_error")
expect_error(trace(moves, NA), "`index_case` must not be NA")
