"""What a book or report holds, free of any markup: tables, text and figures."""
