package io.mibgraft.servers.kafka;

import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.NullMarked;

/** Produces 137 messages to the broker that the argument names. */
@NullMarked
public final class OrderProducer {
    private OrderProducer() {}

    public static void main(String[] arguments) throws Exception {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", arguments[0]), new StringSerializer(), new StringSerializer())) {
            for (int i = 0; i < 137; i++) {
                producer.send(new ProducerRecord<>("orders", "order")).get();
            }
        }
    }
}
