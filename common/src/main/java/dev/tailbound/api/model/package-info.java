/** The public interface of a model written in Java. */
package dev.tailbound.api.model;
