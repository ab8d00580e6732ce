# Writes the gstat results beside this script, for GstatReferenceTest.
# Usage, from the repository's root: Rscript src-test/src/test/resources/gstat/make.R
# Made with gstat 2.1-0. Its exponential and Gaussian ranges are not practical ranges.
suppressMessages(library(gstat))
folder <- "src-test/src/test/resources/gstat"
save_table <- function(table, name) {
  text <- lapply(table, function(column) ifelse(is.na(column), "NaN", sprintf("%.17g", column)))
  write.csv(text, file.path(folder, name), row.names = FALSE, quote = FALSE)
}

# Raw estimates, with no order-relation correction. Targets keep clear of ties between neighbours.
reference <- function(name, samples, indicators, models, targets, means = NULL, ...) {
  locations <- reformulate(names(targets))
  result <- targets
  for (k in seq_along(indicators)) {
    data <- cbind(samples, i = as.numeric(indicators[[k]]))
    model <- models[[min(k, length(models))]]
    result[[paste0("p", k)]] <-
      krige(i ~ 1, locations, data, targets, model, beta = means[k], debug.level = 0, ...)$var1.pred
  }
  save_table(result, name)
}
below <- function(values, thresholds) lapply(thresholds, function(t) values <= t)

walker <- read.csv("datasets/walker/walker.csv")
places <- data.frame(x = walker$X, y = walker$Y)
nodes <- expand.grid(x = 3.137 + 24.31 * 0:10, y = 2.719 + 26.17 * 0:11)
grades <- below(walker$V, c(145, 425, 690))
nested <- lapply(0:2, function(k) {
  short <- vgm(0.3, "Exp", (30 - 4 * k) / 3, 0.1 + 0.1 * k, anis = c(346, 0.5))
  vgm(0.6 - 0.1 * k, "Sph", 110 - 20 * k, add.to = short, anis = c(20, 0.4))
})
reference("walker-ordinary.csv", places, grades, nested, nodes, nmin = 4, nmax = 24, maxdist = 25)
reference("walker-simple-median.csv", places, grades, nested[2], nodes, c(0.39, 0.75, 0.93),
          nmax = 13, maxdist = 70)
reference("walker-power.csv", places, grades, list(vgm(0.02, "Pow", 1.3, 0.1)), nodes,
          nmax = 20, maxdist = 70)

meuse <- read.csv("datasets/meuse/meuse.csv")
reference("meuse-all-gaussian.csv", meuse[c("x", "y")], below(meuse$zinc, c(200, 500)),
          list(vgm(0.8, "Gau", 900 / sqrt(3), 0.2, anis = c(40, 0.5))),
          expand.grid(x = 178700.5 + 300 * 0:8, y = 329800.5 + 400 * 0:9))

jura <- read.csv("datasets/jura/jura-prediction.csv")
held <- read.csv("datasets/jura/jura-validation.csv")
uses <- lapply(c("Forest", "Pasture", "Meadow", "Tillage"), function(use) jura$Landuse == use)
reference("jura-categories.csv", data.frame(x = jura$Xloc, y = jura$Yloc), uses,
          lapply(1:4, function(k) vgm(0.8, "Sph", 0.2 + 0.2 * k, 0.2)),
          data.frame(x = held$Xloc + 0.00137, y = held$Yloc + 0.00071), nmax = 16, maxdist = 2)

# Walker Lake folded into three dimensions, for the dip and the roll.
places$z <- (walker$Id * 37) %% 101 / 2
reference("walker-folded.csv", places, grades,
          list(vgm(0.8, "Sph", 120, 0.2, anis = c(57, 348, 335, 0.6, 0.25))),
          expand.grid(x = 13.137 + 50 * 0:4, y = 12.719 + 60 * 0:4, z = 4.31 + 13 * 0:3),
          nmax = 32, maxdist = 200)
