# Times one search of bnlearn, or its bootstrap. Arguments are name=value.
suppressPackageStartupMessages(library(bnlearn))

report <- function(key, ...) writeLines(paste(c(paste0("@", key), ...), collapse = "\t"))
report("version", as.character(packageVersion("bnlearn")))

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) quit()
job <- as.list(setNames(sub("^[^=]*=", "", arguments), sub("=.*", "", arguments)))
number <- function(name) as.numeric(job[[name]])

data <- read.csv(
  job$file,
  sep = if (grepl("\t", readLines(job$file, 1))) "\t" else ",",
  colClasses = if (job$discrete == "true") "factor" else "numeric",
  na.strings = "", check.names = FALSE
)

if (job$method == "pc") {
  algorithm <- "pc.stable"
  test <- c("fisher-z" = "zf", "chi-square" = "x2-adf", "g-square" = "mi-adf")[[job$test]]
  settings <- list(test = test, alpha = number("alpha"))
  if (number("depth") >= 0) settings$max.sx <- number("depth")
} else {
  algorithm <- if (job$method == "tabu") "tabu" else "hc"
  scoring <- if (job$score == "bdeu") list(score = "bde", iss = number("samplePrior")) else list(score = "bic")
  settings <- scoring
  if (number("maxParents") >= 0) settings$maxp <- number("maxParents")
  if (algorithm == "tabu") settings$tabu <- number("tabuLength")
  if (number("restarts") > 0) settings[c("restart", "perturb")] <- c(number("restarts"), number("perturbations"))
}

learn <- function() {
  set.seed(1)
  if (number("replicates") == 0) return(do.call(algorithm, c(list(quote(data)), settings)))
  averaged.network(boot.strength(data, R = number("replicates"), algorithm = algorithm, algorithm.args = settings))
}

best <- c(cpu = Inf, wall = Inf)
spent <- 0
for (run in seq_len(number("runs"))) {
  time <- system.time(graph <- suppressWarnings(learn()))
  cpu <- time[["user.self"]] + time[["sys.self"]]
  if (cpu < best[["cpu"]]) best <- c(cpu = cpu, wall = time[["elapsed"]])
  spent <- spent + cpu
  if (spent > 3) break
}
report("seconds", best[["cpu"]])
report("wallSeconds", best[["wall"]])
if (file.exists("/proc/self/status")) {
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  report("peakMegabytes", round(as.numeric(gsub("\\D", "", peak)) / 1024))
}

if (job$method != "pc") {
  if (number("replicates") == 0) {
    total <- do.call(score, c(list(graph, quote(data), type = scoring$score), scoring[-1]))
    report("score", sprintf("%.17g", total))
  }
  graph <- cpdag(graph)
}
report("nodes", nodes(graph))
directed <- directed.arcs(graph)
for (row in seq_len(nrow(directed))) report("edge", directed[row, ], "tail", "arrow")
undirected <- undirected.arcs(graph)
for (row in which(undirected[, "from"] < undirected[, "to"])) report("edge", undirected[row, ], "tail", "tail")
