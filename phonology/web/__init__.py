"""Thin views and forms, a package for each feature, and the JSON API."""
