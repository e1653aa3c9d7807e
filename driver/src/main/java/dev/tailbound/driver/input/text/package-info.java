/** The decoding of text files. */
package dev.tailbound.driver.input.text;
