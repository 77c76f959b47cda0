"""Whole documents, put together from what the elements, the steps and the questions have to say."""
