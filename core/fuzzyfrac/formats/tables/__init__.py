"""Reading tables: text or a workbook -> sheets of cells -> blocks -> a problem."""
