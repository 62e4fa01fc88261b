"""Many sites at once: finding them, workers, skipping what is unchanged, the summary."""
