/** YAML as a tree whose every node knows its file and line, and reads itself as a typed value or says why it cannot. */
package dev.tailbound.driver.input.yaml;
