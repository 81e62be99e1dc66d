package org.insep;

/** The forms of a report. Text and JSON always come; see {@link Options#reports} for the rest. */
public enum Format {
    TEXT,
    JSON,
    MARKDOWN,
    HTML
}
