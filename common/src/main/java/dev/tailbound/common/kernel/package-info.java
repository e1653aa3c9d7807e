/** The hot loops of sampling and classification: one interface, a vector form and a scalar twin with the same bits. */
package dev.tailbound.common.kernel;
