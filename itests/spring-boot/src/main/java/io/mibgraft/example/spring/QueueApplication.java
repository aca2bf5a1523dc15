package io.mibgraft.example.spring;

import java.util.List;
import io.mibgraft.api.MibProvider;
import io.mibgraft.embedded.Mibgraft;
import io.mibgraft.example.queues.QueueMib;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
/** Serves every bean that is a {@link MibProvider}. Spring closes the agent when the application stops. */
@SpringBootApplication
public class QueueApplication {
    public static void main(String[] arguments) { SpringApplication.run(QueueApplication.class, arguments); }

    @Bean
    QueueMib queues() { return new QueueMib(); }

    @Bean
    Mibgraft mibgraft(@Value("${agentx:/var/agentx/master}") String address, List<MibProvider> providers) {
        Mibgraft agent = Mibgraft.builder().subagent(address).jvmMib().start();
        providers.forEach(agent::publish);
        return agent;
    }
}
