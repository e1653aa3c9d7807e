package dev.tailbound.driver.process;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** YARN and HDFS on loopback, in a JVM of their own. It writes their configuration to {@code conf/}, and runs until it is killed. */
public final class MiniYarn {
    private MiniYarn() {}

    public static void main(String[] args) throws Exception {
        Configuration settings = new Configuration();
        MiniDFSCluster hdfs = new MiniDFSCluster.Builder(
                        settings, Path.of("hdfs").toAbsolutePath().toFile())
                .build();
        Map.of(
                        "yarn.resourcemanager.hostname",
                        "127.0.0.1",
                        "yarn.nodemanager.hostname",
                        "127.0.0.1",
                        "yarn.resourcemanager.bind-host",
                        "127.0.0.1",
                        "yarn.nodemanager.bind-host",
                        "127.0.0.1",
                        "yarn.nodemanager.disk-health-checker.enable",
                        "false",
                        "yarn.nodemanager.vmem-check-enabled",
                        "false",
                        "yarn.scheduler.capacity.root.queues",
                        "default",
                        "yarn.scheduler.capacity.root.default.capacity",
                        "100",
                        "yarn.scheduler.capacity.maximum-am-resource-percent",
                        "1")
                .forEach(settings::set);
        MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
        yarn.init(new YarnConfiguration(settings));
        yarn.start();
        yarn.waitForNodeManagersToConnect(60_000);
        Configuration client = new Configuration(false);
        client.set("fs.defaultFS", hdfs.getURI().toString());
        for (String key : List.of(
                YarnConfiguration.RM_ADDRESS,
                YarnConfiguration.RM_SCHEDULER_ADDRESS,
                YarnConfiguration.RM_WEBAPP_ADDRESS)) {
            client.set(key, yarn.getConfig().get(key));
        }
        for (String file : List.of("core-site.xml", "yarn-site.xml")) {
            try (Writer out = Files.newBufferedWriter(
                    Files.createDirectories(Path.of("conf")).resolve(file))) {
                client.writeXml(out);
            }
        }
        System.out.println("ready");
        Thread.currentThread().join();
    }
}
