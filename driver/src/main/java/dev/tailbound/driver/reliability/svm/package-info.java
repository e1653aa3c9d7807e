/** Methods that learn the sign of the limit state alone, with support vector machines. */
package dev.tailbound.driver.reliability.svm;
