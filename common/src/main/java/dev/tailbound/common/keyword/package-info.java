/** The spelling of the keywords in study files and results. */
package dev.tailbound.common.keyword;
