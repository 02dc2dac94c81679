"""How the text of a check cell starts. Saved workbooks hold these words, so they never change."""

ERROR = "Error: "
WARNING = "Warning: "
PASSED = "OK"
NOT_CHECKED = "Not checked: a cell it needs is in error"

# On a tab that is not in English, the name of its language, and the start of the names of the
# ranges whose words are translated options or states.
LANGUAGE, OPTION_CELLS = "hc_language", "hc_options_"

# Names of the ranges that hold check cells start with this.
CHECK_RANGE = "hc_checks"

# The states of a site's input. DEFAULT is that of a design choice which follows a rule.
GIVEN, ESTIMATED, EXAMPLE, NOT_USED = "given", "estimated", "example", "not used"
DEFAULT = "default"
# This and an input's or a table's name is the name of the cell that shows its state.
STATE_OF = "hc_state_"
# The columns of the list of site data.
LISTED_NAME, LISTED_LABEL, LISTED_STAKE = "site_name", "site_input", "site_at_stake"
# Ends the name of a column that holds the typed values, or else their estimates.
USED = "_used"
# Ends the name of the cell that counts the rows of a table that are still the example's.
EXAMPLES_LEFT = "_examples"
# These and a table's name are the names of its typed columns, from their headings to well below
# its last row, and of its calculated columns where they stand apart.
ROOM_OF, WORKING_OF = "hc_list_", "hc_working_"
# And of the folded working that copies its rows by position, from the names of its columns down.
COPY_OF = "hc_copy_"
# The table of a bill's spare lines, and the start of the names of the bill's whole columns.
OWN_LINES, BILL = "own_lines", "hc_bill_"
# The input of a plant that says how many of its tabs are the user's own.
OWN_TABS = "own_tabs"
# On a tab whose cost awaits a quote: the share of it that does, and what to do.
STAND_IN_SHARE, STAND_IN_ADVICE = "stand_in_share", "stand_in_advice"
