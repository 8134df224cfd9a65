"""The report, the errata and the plots."""
