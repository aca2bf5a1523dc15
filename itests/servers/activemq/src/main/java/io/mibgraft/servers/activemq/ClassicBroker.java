package io.mibgraft.servers.activemq;

import jakarta.jms.Connection;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.jspecify.annotations.NullMarked;

/** Sends seven messages and takes two. The broker stops at the first line of input, and the JVM goes on. */
@NullMarked
public final class ClassicBroker {
    private ClassicBroker() {}

    public static void main(String[] arguments) throws Exception {
        BrokerService broker = new BrokerService();
        broker.setBrokerName("shop");
        broker.setPersistent(false);
        broker.getManagementContext().setCreateConnector(false);
        broker.start();
        try (Connection connection = new ActiveMQConnectionFactory("vm://shop").createConnection()) {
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
        System.out.println("stopped");
        System.in.readAllBytes();
    }
}
