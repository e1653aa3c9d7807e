/** What a study found. */
package dev.tailbound.common.result;
