\name{forewarn}
\alias{forewarn}
\alias{investigate}
\alias{plan}
\alias{compare}
\alias{assess}
\alias{trace}
\alias{sentinels}
\title{Ask Forewarn about an Outbreak}
\description{
Each function runs the command of that name in the Forewarn tool.
\describe{
  \item{\code{investigate}}{Who is infected today, who is next, and where did it come from? See \code{$risk}.}
  \item{\code{plan}}{Whom should each team visit, and when can zones be lifted? See \code{$visits}.}
  \item{\code{compare}}{What would each policy avert, and at what cost? See \code{$policies}.}
  \item{\code{assess}}{Whom would an outbreak reach in the coming window? See \code{$risk}.}
  \item{\code{trace}}{Who is linked to the index cases by recorded contacts? See \code{$chains}.}
  \item{\code{sentinels}}{Which nodes should be watched while there is no outbreak? See \code{$sentinels}.}
}
}
\usage{
investigate(contacts = NULL, cases = NULL, attributes = NULL, ...)
plan(contacts = NULL, cases = NULL, attributes = NULL, ..., visits_per_day)
compare(contacts = NULL, cases = NULL, attributes = NULL, ..., policies = NULL)
assess(contacts, index_case, ...)
trace(contacts, index_case = NULL, ...)
sentinels(contacts, count = NULL, within = NULL, ...)
}
\arguments{
  \item{contacts}{A data frame or a path: a source, a target and a time in each row.}
  \item{cases}{A data frame or a path: a node, a date and perhaps a result in each row.}
  \item{attributes}{A data frame or a path: the holdings, with their types and coordinates.}
  \item{visits_per_day}{The visits that all teams together can make.}
  \item{policies}{A data frame or a path with a row for each policy. By default, a standard few.}
  \item{index_case}{One or more ids.}
  \item{count}{How many sentinels to choose. By default, 30.}
  \item{within}{How soon an outbreak must reach a sentinel: a \code{difftime}, or text such as \code{"28d"}.}
  \item{\dots}{Any other option of the command, with underscores for hyphens, such as \code{disease = "fmd"}.
    \code{out} names a folder in which to keep the files and the report.}
}
\details{
The tool is looked for in the environment variable \env{FOREWARN_TOOL}, or else on the path and among .NET's global
tools. Errors have the class \code{forewarn_error}, and also \code{forewarn_input_error} when the data or arguments are
at fault, or \code{forewarn_tool_error} when the tool is missing. Warnings have the class \code{forewarn_warning}.
}
\value{
A list with a data frame for each table, and \code{summary}. Ids are text. Days are \code{Date}, and times of day are
\code{POSIXct}, as written but labelled UTC.
}
\examples{
moves <- data.frame(source = c("007", "010"), target = c("010", "042"), date = as.Date("2024-03-01") + 0:1)
tryCatch(trace(moves, "007")$chains, forewarn_tool_error = conditionMessage)
}
