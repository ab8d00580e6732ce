/** Indicator kriging on batched kernels. Start at {@link org.ikrige.IndicatorKriging}. */
@SuppressWarnings({"requires-automatic", "module"})
module org.ikrige.engine {
  requires static transitive org.jspecify;

  exports org.ikrige;
}
