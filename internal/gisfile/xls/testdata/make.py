"""Write the workbooks of the tests with xlwt, a writer that shares nothing with our reader."""
import datetime

import xlwt

book = xlwt.Workbook()
sheet = book.add_sheet("车场")
sheet.write_merge(0, 1, 0, 0, "名称")
sheet.write_merge(0, 0, 1, 2, "Café")
for column, value in enumerate([3, -7, 1.25, 117.123456789, True, 2**40]):
    sheet.write(2, column, value)
for column, (value, code) in enumerate([
    (90 / 86400, "mm:ss"), (1.5, "[h]:mm"), (0.3, "0%"), (7, "000"),
    (datetime.date(2026, 3, 1), 'yyyy"年"m"月"d"日"'), (5, '0" days"'),
]):
    sheet.write(4, column, value, xlwt.easyxf(num_format_str=code))
sheet.row(4).hidden = True
sheet.row(5).set_cell_error(1, "#DIV/0!")
hidden = book.add_sheet("old")
hidden.visibility = 1
hidden.write(0, 0, "x")
book.save("kinds.xls")

book = xlwt.Workbook()
sheet = book.add_sheet("long")
for row, text in enumerate(["站" * 5000, "a" * 9000, "last"]):
    sheet.write(row, 0, text)
book.save("continued.xls")
