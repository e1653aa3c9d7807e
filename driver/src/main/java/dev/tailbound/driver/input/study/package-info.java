/** Reads a study file into a typed study, or says where and why it is wrong. */
package dev.tailbound.driver.input.study;
