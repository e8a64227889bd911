"""The fuzzyfrac page: a Panel app that runs in the browser under Pyodide."""
