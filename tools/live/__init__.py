"""The notebooks live in a browser, with no server: JupyterLite, Pyodide and the library."""
