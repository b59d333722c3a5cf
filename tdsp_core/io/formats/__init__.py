"""The readers of `options.FORMATS`. Each has `read(text, draft)`, and is imported when a file needs it."""
