"""Files to catalogues: readers, finding and downloading, star lists, cross-matching."""
