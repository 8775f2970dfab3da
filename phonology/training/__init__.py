"""Builds the committed models and tables, each with one management command. No engine imports it.

`pip install -c constraints.txt -e ".[training]"` installs what the commands need, except the corpus: see corpus/dcs.py.
"""
