package dev.tailbound.common.study;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a part of a {@link ModelSpec} that does not make it another model, such as the list of mesh sizes or a time
 * limit. It may change between runs in one folder.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Incidental {
    /** Whether it can still change what a given request returns, so that stored solves stop applying. */
    boolean affectsSolves() default false;
}
