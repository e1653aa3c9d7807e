/**
 * The format of everything that is stored. Every name in a stored file, or in the text that a key is a digest of, is
 * spelt out here, so renaming a Java class, field or constant changes no stored byte. Reading is strict: a field that is
 * missing or of the wrong type is a {@link dev.tailbound.driver.storage.format.MalformedException}.
 */
package dev.tailbound.driver.storage.format;
