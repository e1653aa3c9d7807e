/** The options of the reliability methods, as a study file gives them. */
package dev.tailbound.common.study.method;
