"""The page around the app, and the bridge between it and Python in the worker."""
