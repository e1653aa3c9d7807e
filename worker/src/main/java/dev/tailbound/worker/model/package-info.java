/** The finite element model as the reliability methods see it. */
package dev.tailbound.worker.model;
