"""What is said: from a solution's steps to a document that is free of any format."""
