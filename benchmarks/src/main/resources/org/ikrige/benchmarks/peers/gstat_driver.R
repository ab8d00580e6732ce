# Kriges the work in the current folder with gstat, and writes its estimates and seconds.
suppressMessages(library(gstat))
search <- read.csv("search.csv")
samples <- read.csv("samples.csv")
structures <- read.csv("structures.csv")
indicators <- read.csv("indicators.csv")
targets <- matrix(readBin("targets.bin", "double", file.size("targets.bin") / 8, endian = "little"),
                  ncol = 3, byrow = TRUE)
used <- seq_len(search$dimensions)
to_sphere <- function(row) matrix(unlist(row[paste0("m", 0:8)]), 3, byrow = TRUE)[, used]

# gstat searches a sphere, so everything moves to a frame in which the search ellipsoid is one.
frame <- chol(crossprod(to_sphere(search)))
framed <- function(places) setNames(as.data.frame(places[, used] %*% t(frame)), c("x", "y", "z")[used])

# A structure's axes and ranges in that frame, as gstat's angles and ratios.
add_structure <- function(model, row) {
  parts <- svd(to_sphere(row) %*% solve(frame))
  ranges <- 1 / rev(parts$d)
  axes <- parts$v[, rev(used)]
  a <- atan2(axes[1, 1], axes[2, 1])
  angles <- a
  if (length(used) == 3) {
    d <- asin(axes[3, 1])
    left <- c(-cos(a), sin(a), 0)
    up <- c(-sin(a) * sin(d), -cos(a) * sin(d), cos(d))
    angles <- c(a, d, atan2(sum(axes[, 2] * up), sum(axes[, 2] * left)))
  }
  shape <- switch(row$shape, SPHERICAL = "Sph", EXPONENTIAL = "Exp", GAUSSIAN = "Gau")
  practical <- switch(shape, Sph = 1, Exp = 3, Gau = sqrt(3))
  degrees <- round(angles * 180 / pi, 10) %% 360
  suppressWarnings(vgm(row$sill, shape, ranges[1] / practical, add.to = model,
                       anis = c(degrees, ranges[-1] / ranges[1])))
}

data <- framed(as.matrix(samples[c("x", "y", "z")]))
nodes <- framed(targets)
estimate <- function(k, at) {
  own <- structures[structures$indicator == indicators$indicator[k], ]
  model <- Reduce(add_structure, split(own, seq_len(nrow(own))), vgm(own$nugget[1], "Nug", 0))
  coded <- cbind(data, i = as.numeric(samples$value <= indicators$threshold[k]))
  krige(i ~ 1, reformulate(names(data)), coded, at, model, nmin = search$min, nmax = search$max,
        maxdist = 1, debug.level = 0)$var1.pred
}

# The cost of a call with almost no targets is left out, since the time is scaled up afterwards.
invisible(estimate(1, head(nodes)))
fixed <- system.time(estimate(1, head(nodes)))[["elapsed"]] * nrow(indicators)
elapsed <- system.time(all <- unlist(lapply(seq_len(nrow(indicators)), estimate, nodes)))[["elapsed"]]
writeBin(as.double(all), "estimates.bin", endian = "little")
writeLines(format(elapsed - fixed, scientific = FALSE), "seconds.txt")
