"""Laws that are given by data: histograms, tables and kernel estimates."""
