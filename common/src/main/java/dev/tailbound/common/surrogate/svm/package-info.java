/** The decision function of a support vector machine, evaluated by the block. */
package dev.tailbound.common.surrogate.svm;
