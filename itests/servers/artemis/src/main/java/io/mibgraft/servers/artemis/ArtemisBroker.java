package io.mibgraft.servers.artemis;

import jakarta.jms.Connection;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.NullMarked;

/** Sends seven messages and takes two. */
@NullMarked
public final class ArtemisBroker {
    private ArtemisBroker() {}

    public static void main(String[] arguments) throws Exception {
        EmbeddedActiveMQ broker = new EmbeddedActiveMQ()
                .setConfiguration(new ConfigurationImpl()
                        .setName("shop")
                        .setPersistenceEnabled(false)
                        .setSecurityEnabled(false)
                        .addAcceptorConfiguration("vm", "vm://0"))
                .start();
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory("vm://0");
                Connection connection = factory.createConnection()) {
            Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
            Queue orders = session.createQueue("orders");
            MessageProducer producer = session.createProducer(orders);
            for (int i = 0; i < 7; i++) {
                producer.send(session.createTextMessage("order"));
            }
            session.createProducer(session.createTopic("news")).send(session.createTextMessage("news"));
            connection.start();
            try (MessageConsumer consumer = session.createConsumer(orders)) {
                consumer.receive();
                consumer.receive();
            }
            System.out.println("ready");
            System.in.read();
        }
        broker.stop();
    }
}
