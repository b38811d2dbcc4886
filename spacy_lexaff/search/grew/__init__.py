"""Requests in the language of Grew (https://grew.fr/doc/request), and their matches."""
