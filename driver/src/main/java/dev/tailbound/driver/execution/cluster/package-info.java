/** What a run asks of its task slots, and the slots that this process's own threads give. */
package dev.tailbound.driver.execution.cluster;
