"""The release, and the workbook format it writes."""

VERSION = "0.3.0"
WORKBOOK_FORMAT = 3
