"""Problem sets, a different paper for every student, answer keys and quiz exports."""
