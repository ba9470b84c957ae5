# Writes invented tables in the ways that R users save them, each beside the CSV that it has to read like.
# Run it in an empty folder. The workspace.rda and xz.rds beside it are copies of what it writes.
set.seed(1)
n <- 40
farms <- c("gård-1", "007", "a,b", "100000", paste0("K", 1:6))
from <- sample(farms, n, replace = TRUE)
to <- sample(farms, n, replace = TRUE)
to[3] <- NA
day <- as.Date("2021-03-01") + sample(0:400, n)
moves <- data.frame(from, to, date = day, animals = sample(1:90, n) / 4)

expect <- function(table, name) write.csv(table, paste0(name, ".csv"), row.names = FALSE, fileEncoding = "UTF-8")
both <- function(object, name, table = moves, ...) {
  saveRDS(object, paste0(name, ".rds"), ...)
  expect(table, name)
}

both(moves, "gzip")
both(moves, "bzip2", compress = "bzip2")
both(moves, "xz", compress = "xz")
both(moves, "plain", compress = FALSE)
both(moves, "version2", version = 2)
both(transform(moves, from = factor(from), to = factor(to)), "factors")
both(transform(moves, from = iconv(from, "UTF-8", "latin1")), "latin1")
both(transform(moves, date = structure(as.integer(date), class = c("IDate", "Date"))), "integer-dates")
both(transform(moves, date = as.POSIXct(format(date), tz = "Europe/Rome")), "midnight-in-rome")
both(structure(moves, class = c("tbl_df", "tbl", "data.frame")), "tibble")
both(moves[n:1, ], "reordered", moves[n:1, ])
both(list(linelist = data.frame(id = farms, age = 1:10), contacts = moves), "list")

odd <- moves
odd$notes <- as.list(1:n)
odd$parts <- as.POSIXlt(day)
both(odd, "list-columns")

# R stores these in short forms: sequences, a sorted vector, and numbers turned into text.
short <- data.frame(from = 1:n, to = as.character(n + 1:n), date = sort(day), animals = as.numeric(1:n))
both(short, "short-forms", short)
numbered <- data.frame(from = factor(1:n * 7), to = 2e9 + 1:n, date = day, animals = 1)
both(numbered, "numeric-ids", transform(numbered, to = format(to, scientific = FALSE)))

# A workspace holds code too, which has to be read past and never run.
holdings <- data.frame(id = farms, region = rep(c("North", "South"), 5))
helper <- compiler::cmpfun(function(x, ...) if (x > 1) sapply(x, function(y) y + 1) else stop("never run"))
state <- new.env()
state$self <- state
others <- list(y ~ x, sum, 1i, as.raw(1:3), asNamespace("stats"), new("externalptr"))
save(helper, state, holdings, others, moves, file = "workspace.rda")
expect(moves, "workspace")

flows <- matrix(c(0, 0, 4, 2.5, 0, 0, 0, 1, 0), 3, dimnames = list(c("A", "B", "C"), c("A", "B", "C")))
saveRDS(flows, "matrix.rds")
saveRDS(moves, "ascii.rds", ascii = TRUE)
saveRDS(helper, "function.rds")
saveRDS(transform(moves, date = as.POSIXct(format(date))), "no-zone.rds")
