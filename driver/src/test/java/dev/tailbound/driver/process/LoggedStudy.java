package dev.tailbound.driver.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A study whose solver adds a line to a file each time that it starts. */
record LoggedStudy(Path log) {
    String text() {
        return """
                name: logged
                variables: {a: &u {distribution: normal, mean: 0, std: 1}, b: *u}
                model:
                  type: command
                  command: echo {{a}} >> '%s'; sleep 0.1; echo {{a + sin(2*b)}}
                  outputs: {r: {file: stdout, regex: '(\\S+)'}}
                limit_state: min(2.5 - r, 2.5 + a)
                method: {type: ak-mcs, cov: 0.05, learn: limit_state, initial_design: {size: 16}}
                """.formatted(log);
    }

    int solves() throws IOException {
        return Files.exists(log) ? Files.readAllLines(log).size() : 0;
    }
}
