"""One file a method, written over the engines."""
