"""The trusted core: exact algebra and balls. No search, no typesetting, nothing of spikes."""
